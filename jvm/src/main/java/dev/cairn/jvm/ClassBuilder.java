package dev.cairn.jvm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Builds one public final class. A method that is too large for HotSpot is split: its pieces are
 * static methods {@code METHOD$1}, {@code METHOD$2} in further classes {@code NAME$1}, {@code
 * NAME$2}. Constructors are never split, and must not branch before calling their superclass's.
 */
public final class ClassBuilder {
  /** Leaves room below the 65,535 entries of a constant pool for a shared frame's fields. */
  private static final int POOL_ENTRIES = 55_000;

  /** Holds the place of a class in the order of the result. */
  private static final byte[] UNWRITTEN = {};

  private record Field(int access, String name, String descriptor) {}

  private final String name;
  private final String superName;
  private final String[] interfaces;
  private final Budget budget;
  private final List<Field> fields = new ArrayList<>();
  private final List<Code> methods = new ArrayList<>();
  private final Map<String, byte[]> classes = new LinkedHashMap<>();

  /** Names are internal names, such as {@code java/lang/Object}. */
  public ClassBuilder(String name, String superName, String... interfaces) {
    this(Budget.configured(), name, superName, interfaces);
  }

  public ClassBuilder(Budget budget, String name, String superName, String... interfaces) {
    this.budget = budget;
    this.name = name;
    this.superName = superName;
    this.interfaces = interfaces;
  }

  public void field(int access, String fieldName, String descriptor) {
    fields.add(new Field(access, fieldName, descriptor));
  }

  public Code method(int access, String methodName, String descriptor) {
    Code code = new Code(name, access, methodName, descriptor, budget.limit());
    methods.add(code);
    return code;
  }

  /** Returns the class files by internal name. Call it once. */
  public Map<String, byte[]> build() {
    List<MethodPlan> plans = new ArrayList<>();
    for (Code method : methods) {
      plans.add(new MethodPlan(method, budget));
    }
    while (!write(plans)) {
      classes.clear();
    }
    return classes;
  }

  /** Returns false if a method came out too large. Its plan is then tighter. */
  private boolean write(List<MethodPlan> plans) {
    classes.put(name, UNWRITTEN);
    ClassFile main = new ClassFile(name, superName, interfaces);
    for (Field field : fields) {
      main.field(field.access, field.name, field.descriptor);
    }
    boolean fits = true;
    for (MethodPlan plan : plans) {
      Code code = plan.graph.code;
      Bytecode out = main.method(code.access, code.name, code.descriptor);
      Split split = plan.split();
      boolean written =
          split == null
              ? new MethodEmitter(plan.graph).emitWhole(out) <= Budget.HUGE_METHOD
              : writePieces(split, out);
      if (!written) {
        plan.tighten();
        fits = false;
      }
    }
    if (fits) {
      finish(main);
    }
    return fits;
  }

  /** Returns false if a piece came out too large. */
  private boolean writePieces(Split split, Bytecode root) {
    ClassFile frameClass = companion(reserveCompanion());
    SharedFrame frame = new SharedFrame(frameClass.name, split.graph.code, split.sharedVariables());
    namePieces(split, frameClass.name);
    PieceEmitter emitter = new PieceEmitter(split, frame);
    if (emitter.emit(split.pieces.get(0), root) > Budget.HUGE_METHOD) {
      return false;
    }
    ClassFile home = frameClass;
    for (int i = 1; i < split.pieces.size(); i++) {
      Piece piece = split.pieces.get(i);
      if (!piece.className.equals(home.name)) {
        // An open class takes many times the memory of its bytes.
        finishPieces(home, frame);
        home = companion(piece.className);
      }
      String type = Transfers.descriptor(piece, frame);
      Bytecode out = home.method(Opcodes.ACC_STATIC, piece.methodName, type);
      if (emitter.emit(piece, out) > Budget.HUGE_METHOD) {
        return false;
      }
    }
    finishPieces(home, frame);
    return true;
  }

  /** Gives each piece below the root its method, in a class whose constant pool has room. */
  private void namePieces(Split split, String firstClass) {
    Code code = split.graph.code;
    String home = firstClass;
    int poolUsed = 0;
    for (int i = 1; i < split.pieces.size(); i++) {
      Piece piece = split.pieces.get(i);
      int entries = poolEntries(piece, code);
      poolUsed += entries;
      if (poolUsed > POOL_ENTRIES) {
        home = reserveCompanion();
        poolUsed = entries;
      }
      piece.className = home;
      piece.methodName = (code.name.equals("<clinit>") ? "init" : code.name) + "$" + i;
    }
  }

  private static int poolEntries(Piece piece, Code code) {
    int entries = 8 + 8 * piece.children.size();
    for (Label block : piece.blocks) {
      entries += code.instructions.poolEntries(block) + block.edgeCount();
    }
    return entries;
  }

  private String reserveCompanion() {
    String companion = name + "$" + classes.size();
    classes.put(companion, UNWRITTEN);
    return companion;
  }

  private ClassFile companion(String companionName) {
    return new ClassFile(companionName, "java/lang/Object", new String[0]);
  }

  private void finishPieces(ClassFile home, SharedFrame frame) {
    if (home.name.equals(frame.className)) {
      frame.declare(home);
    }
    finish(home);
  }

  private void finish(ClassFile file) {
    classes.put(file.name, file.writer.toByteArray());
  }
}
