package dev.cairn.wasm.compiler.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One method: typed variables, and basic blocks in the order of their layout. Variables start as
 * zero or null. The methods here append to it.
 */
public final class Body {
  /** A final field of the method's class, and its value. */
  public record Static(String descriptor, Value value) {}

  public String name;
  public final String descriptor;
  public final boolean isStatic;

  /** The descriptor of each variable. The parameters come first, after {@code this}. */
  public final List<String> variables = new ArrayList<>();

  public final int parameterCount;
  public List<BasicBlock> blocks = new ArrayList<>();

  /** The variable of each of the guest's scalar locals that the code uses. */
  public @Nullable Variable[] guestLocals = new Variable[0];

  /** Where the guest's own code begins, after what every entry must do. */
  public BasicBlock start = new BasicBlock();

  public final Map<String, Static> statics = new LinkedHashMap<>();

  /** The ids of the variables of the locals that hold whole vectors. */
  public final BitSet wholeLocals = new BitSet();

  /** Whether the JIT must compile it by itself. */
  public boolean isNeverInlined;

  /** Where in the module the next instruction is. */
  public int offset;

  private BasicBlock block = new BasicBlock();
  private @Nullable BasicBlock handler;

  public Body(String name, String descriptor, boolean isStatic) {
    this.name = name;
    this.descriptor = descriptor;
    this.isStatic = isStatic;
    if (!isStatic) {
      variables.add(Kind.REF.descriptor);
    }
    for (org.objectweb.asm.Type parameter : org.objectweb.asm.Type.getArgumentTypes(descriptor)) {
      variables.add(parameter.getDescriptor());
    }
    parameterCount = variables.size();
    open(block);
  }

  public Value[] parameters() {
    Value[] parameters = new Value[parameterCount];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = new Variable(Kind.ofResult(variables.get(i)), i);
    }
    return parameters;
  }

  public Variable newVariable(Kind kind) {
    variables.add(kind.descriptor);
    return new Variable(kind, variables.size() - 1);
  }

  /** A variable for a reference of one class. {@code ~} stands for the runtime's package. */
  public Variable newVariable(String typeDescriptor) {
    variables.add(Helper.expand(typeDescriptor));
    return new Variable(Kind.REF, variables.size() - 1);
  }

  public void assign(Variable variable, Value value) {
    if (value != variable) {
      block.add(variable, value);
    }
  }

  /** Gives a variable a value before all else. */
  public void startWith(Variable variable, Value value) {
    blocks.get(0).statements.add(0, new Statement(variable, value));
  }

  /** Evaluates a value for its effects. */
  public void run(Value value) {
    block.add(null, value);
  }

  /** Starts a block. The code before it falls through. */
  public void bind(BasicBlock next) {
    block.jumpTo(next);
    open(next);
  }

  public void bindHandler(BasicBlock next, Variable exception) {
    next.caught = exception;
    bind(next);
  }

  /** Sends exceptions from the code that follows to a handler, or to the caller if it is null. */
  public void setHandler(@Nullable BasicBlock next) {
    if (next != handler) {
      handler = next;
      bind(new BasicBlock());
    }
  }

  public void jump(BasicBlock target) {
    block.jumpTo(target);
    open(new BasicBlock());
  }

  /** Jumps if an int is not zero, or, with {@code sense} false, if it is. */
  public void branch(Value condition, boolean sense, BasicBlock target) {
    if (condition instanceof Constant constant) {
      if ((constant.bits != 0) == sense) {
        jump(target);
      }
      return;
    }
    BasicBlock next = new BasicBlock();
    block.branchOn(condition, sense ? target : next, sense ? next : target);
    open(next);
  }

  /** The last of the targets is for an index past the others. */
  public void switchOn(Value index, BasicBlock[] targets) {
    leave(BasicBlock.Exit.SWITCH, index, targets);
  }

  /** Returns a value, which may be a call without a result, or nothing. */
  public void returnValue(@Nullable Value value) {
    leave(BasicBlock.Exit.RETURN, value, BasicBlock.NOWHERE);
  }

  public void raise(Value exception) {
    leave(BasicBlock.Exit.THROW, exception, BasicBlock.NOWHERE);
  }

  private void leave(BasicBlock.Exit exit, @Nullable Value value, BasicBlock[] targets) {
    block.exit = exit;
    block.value = value;
    block.targets = targets;
    open(new BasicBlock());
  }

  private void open(BasicBlock next) {
    next.handler = handler;
    next.offset = offset;
    blocks.add(next);
    block = next;
  }

  /** Drops the blocks that nothing reaches, and numbers the others. */
  public void tidy() {
    for (BasicBlock each : blocks) {
      each.index = -1;
    }
    List<BasicBlock> pending = new ArrayList<>();
    reach(blocks.get(0), pending);
    while (!pending.isEmpty()) {
      BasicBlock each = pending.remove(pending.size() - 1);
      for (BasicBlock target : each.targets) {
        reach(target, pending);
      }
      if (each.handler != null) {
        reach(each.handler, pending);
      }
    }
    List<BasicBlock> reached = new ArrayList<>(blocks.size());
    for (BasicBlock each : blocks) {
      if (each.index >= 0) {
        each.index = reached.size();
        reached.add(each);
      }
    }
    blocks = reached;
  }

  private static void reach(BasicBlock target, List<BasicBlock> pending) {
    if (target.index < 0) {
      target.index = 0;
      pending.add(target);
    }
  }
}
