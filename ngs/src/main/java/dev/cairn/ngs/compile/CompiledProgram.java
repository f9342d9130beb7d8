package dev.cairn.ngs.compile;

import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.jvm.Budget;
import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.FreshStack;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.LineTable;
import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.runtime.Body;
import dev.cairn.ngs.runtime.Program;
import dev.cairn.ngs.verify.Verifier;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A verified file, whose functions are compiled when some guest first calls them. Thread-safe. */
public final class CompiledProgram implements Program {
  /** A function is very large at this many times the bytes that one JVM method may have. */
  private static final int LARGE_FUNCTION_BUDGETS = 8;

  private final JscFile file;
  private final Budget budget;
  private final boolean alwaysFramed;
  private final Map<Integer, Body> bodies = new HashMap<>();
  private @Nullable LineTable lines;
  private @Nullable GeneratingLoader loader;
  private int classCount;

  /** Tests choose a small budget to reach the splitter, and frames to compare the two forms. */
  public CompiledProgram(byte[] bytes, Budget budget, boolean alwaysFramed) {
    this.file = Verifier.verify(Decoder.decode(bytes));
    this.budget = budget;
    this.alwaysFramed = alwaysFramed;
  }

  public static CompiledProgram load(byte[] bytes) {
    return new CompiledProgram(bytes, Budget.configured(), false);
  }

  @Override
  public JscFile file() {
    return file;
  }

  @Override
  public synchronized LineTable lines() {
    if (lines == null) {
      lines = new LineTable(file);
    }
    return lines;
  }

  @Override
  public synchronized Body body(int function, boolean metered, boolean framed) {
    Integer key = function << 2 | (metered ? 2 : 0) | (framed ? 1 : 0);
    Body body = bodies.get(key);
    if (body == null) {
      String name = Body.className(file.functions().get(function).name(), classCount++);
      body = FreshStack.call(new Job(name, loader(), lines(), function, metered, framed));
      bodies.put(key, body);
    }
    return body;
  }

  private GeneratingLoader loader() {
    if (loader == null) {
      loader = new GeneratingLoader(Body.class.getClassLoader(), Body.CLASS_PREFIX);
      if (GuestFrames.isWatched()) {
        GuestFrames.announce(
            Body.CLASS_PREFIX,
            frame -> {
              String name = Body.callOf(frame);
              return name == null ? null : Utf8.toHost(name);
            });
      }
      Module generated = loader.getUnnamedModule();
      Body.class.getModule().addExports(Body.class.getPackageName(), generated);
    }
    return loader;
  }

  /** It may run on another thread while the program's lock is held, and so must not take it. */
  private final class Job implements Callable<Body> {
    private final String className;
    private final GeneratingLoader classes;
    private final FunctionCode code;
    private final boolean metered;
    private final boolean framed;

    Job(
        String name,
        GeneratingLoader classes,
        LineTable table,
        int function,
        boolean metered,
        boolean framed) {
      this.className = name.replace('.', '/');
      this.classes = classes;
      this.code = new FunctionCode(file, table, function);
      this.metered = metered;
      this.framed = framed || alwaysFramed;
    }

    @Override
    public Body call() throws ReflectiveOperationException {
      Plan plan = framed ? null : VariableTranslator.plan(code);
      String parent = plan == null ? Types.FRAME_BODY_CLASS : Types.BODY_CLASS;
      ClassBuilder builder = new ClassBuilder(budget, className, parent);
      Code constructor = builder.method(Opcodes.ACC_PUBLIC, "<init>", "()V");
      constructor.load(Emitter.THIS);
      constructor.member(Opcodes.INVOKESPECIAL, parent, "<init>", "()V");
      constructor.returnValue();
      BoxedConstants boxes = new BoxedConstants(className);
      if (plan == null) {
        Code run = builder.method(Opcodes.ACC_PUBLIC, "run", FrameTranslator.DESCRIPTOR);
        boolean large = code.end - code.start > LARGE_FUNCTION_BUDGETS * budget.limit();
        SharedInstructions shared = large ? new SharedInstructions(builder, className, code) : null;
        new FrameTranslator(run, boxes, shared, code, metered).translate();
      } else {
        Code call = builder.method(Opcodes.ACC_PUBLIC, "call", Types.CALL);
        VariableTranslator.translate(new Emitter(call, boxes), code, plan, metered);
      }
      boxes.declare(builder);
      classes.add(builder.build());
      return classes.load(className).asSubclass(Body.class).getConstructor().newInstance();
    }
  }
}
