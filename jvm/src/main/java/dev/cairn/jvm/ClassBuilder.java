package dev.cairn.jvm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Builds one public final class. A method that is too large for HotSpot is split: its pieces are
 * static methods {@code METHOD$1}, {@code METHOD$2} in further classes {@code NAME$1}, {@code
 * NAME$2}. Constructors are never split, and must not branch before calling their superclass's.
 */
public final class ClassBuilder {
  /** Leaves room below the 65,535 entries of a constant pool for a shared frame's fields. */
  private static final int POOL_ENTRIES = 55_000;

  private record Field(int access, String name, String descriptor) {}

  private final String name;
  private final String superName;
  private final String[] interfaces;
  private final Budget budget;
  private final List<Field> fields = new ArrayList<>();
  private final List<Code> methods = new ArrayList<>();
  private @Nullable String sourceFile;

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

  /** Sets the file name that stack traces show. */
  public void sourceFile(String file) {
    sourceFile = file;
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
    List<ClassFile> files = new ArrayList<>();
    while (!write(plans, files)) {
      files.clear();
    }
    Map<String, byte[]> classes = new LinkedHashMap<>();
    for (ClassFile file : files) {
      classes.put(file.name, file.writer.toByteArray());
    }
    return classes;
  }

  /** Returns false if a method came out too large. Its plan is then tighter. */
  private boolean write(List<MethodPlan> plans, List<ClassFile> files) {
    ClassFile main = new ClassFile(name, superName, interfaces, sourceFile);
    files.add(main);
    for (Field field : fields) {
      main.field(field.access, field.name, field.descriptor);
    }
    boolean fits = true;
    for (MethodPlan plan : plans) {
      Code code = plan.graph.code;
      Bytecode out = main.method(code.access, code.name, code.descriptor);
      Split split = plan.split();
      int longest =
          split == null
              ? new MethodEmitter(plan.graph).emitWhole(out)
              : writePieces(split, out, files);
      if (longest > Budget.HUGE_METHOD) {
        plan.tighten();
        fits = false;
      }
    }
    return fits;
  }

  /** Returns the length of the longest piece. */
  private int writePieces(Split split, Bytecode root, List<ClassFile> files) {
    Code code = split.graph.code;
    ClassFile frameClass = addCompanion(files);
    SharedFrame frame = new SharedFrame(frameClass.name, code, split.sharedVariables());
    List<ClassFile> homes = new ArrayList<>();
    ClassFile home = frameClass;

    int poolUsed = 0;
    for (int i = 1; i < split.pieces.size(); i++) {
      Piece piece = split.pieces.get(i);
      int entries = poolEntries(piece, code);
      poolUsed += entries;
      if (poolUsed > POOL_ENTRIES) {
        home = addCompanion(files);
        poolUsed = entries;
      }
      piece.className = home.name;
      piece.methodName = (code.name.equals("<clinit>") ? "init" : code.name) + "$" + i;
      homes.add(home);
    }
    PieceEmitter emitter = new PieceEmitter(split, frame);
    int longest = emitter.emit(split.pieces.get(0), root);
    for (int i = 1; i < split.pieces.size() && longest <= Budget.HUGE_METHOD; i++) {
      Piece piece = split.pieces.get(i);
      String type = Transfers.descriptor(piece, frame);
      Bytecode out = homes.get(i - 1).method(Opcodes.ACC_STATIC, piece.methodName, type);
      longest = Math.max(longest, emitter.emit(piece, out));
    }
    frame.declare(frameClass);
    return longest;
  }

  private static int poolEntries(Piece piece, Code code) {
    int entries = 8 + 8 * piece.children.size();
    for (Label block : piece.blocks) {
      entries += code.instructions.poolEntries(block) + block.edgeCount();
    }
    return entries;
  }

  private ClassFile addCompanion(List<ClassFile> files) {
    ClassFile file =
        new ClassFile(name + "$" + files.size(), "java/lang/Object", new String[0], sourceFile);
    files.add(file);
    return file;
  }
}
