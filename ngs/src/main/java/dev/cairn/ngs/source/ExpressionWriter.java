package dev.cairn.ngs.source;

import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.source.Instructions.Label;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes expressions, in the original's order of evaluation: arguments last first and before the
 * function, a value before the place that gets it, and the place of {@code +=} twice.
 */
final class ExpressionWriter {
  private final SourceText source;
  private final Instructions code;
  private final Scopes scopes;

  ExpressionWriter(SourceText source, Instructions code, Scopes scopes) {
    this.source = source;
    this.code = code;
    this.scopes = scopes;
  }

  /** Leaves the value on the stack. The chain of left operands is walked without recursion. */
  void value(Expression whole) {
    Deque<Expression> waiting = new ArrayDeque<>(2);
    for (Expression next = whole; next != null; next = begin(next)) {
      waiting.push(next);
    }
    while (!waiting.isEmpty()) {
      finish(waiting.pop());
    }
  }

  /** Leaves nothing on the stack. */
  void effect(Expression expression) {
    if (expression instanceof Expression.Assign assign) {
      assign(assign, false);
    } else if (expression instanceof Expression.Step step) {
      step(step, false);
    } else {
      value(expression);
      code.add(Op.POP);
    }
  }

  /** Writes what comes before the left operand, and returns that operand if there is one. */
  private @Nullable Expression begin(Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      return binary.left();
    } else if (expression instanceof Expression.Logical logical) {
      return logical.left();
    } else if (expression instanceof Expression.Comma comma) {
      return comma.left();
    } else if (expression instanceof Expression.Member member) {
      return member.object();
    } else if (expression instanceof Expression.Index index) {
      return index.object();
    } else if (expression instanceof Expression.Call call) {
      lastFirst(call.arguments());
      code.at(call.at()).push(call.arguments().size());
      if (call.callee() instanceof Expression.Member method) {
        return method.object();
      }
      return call.callee() instanceof Expression.Name ? null : call.callee();
    }
    return null;
  }

  private void finish(Expression expression) {
    int at = expression.at();
    if (expression instanceof Expression.Name name) {
      load(name, scopes.withDepth > 0 ? Op.LOAD_GLOBAL_W : Op.LOAD_GLOBAL);
    } else if (expression instanceof Expression.Literal literal) {
      code.at(at).push(literal.value());
    } else if (expression instanceof Expression.Fixed fixed) {
      code.at(at).add(fixed.push());
    } else if (expression instanceof Expression.This) {
      code.at(at).add(Op.LOAD_ARG, 0);
    } else if (expression instanceof Expression.Binary binary) {
      value(binary.right());
      code.at(at).add(binary.op());
    } else if (expression instanceof Expression.Logical logical) {
      code.add(Op.DUP);
      Label end = code.jump(logical.skip());
      code.add(Op.POP);
      value(logical.right());
      code.bind(end);
    } else if (expression instanceof Expression.Comma comma) {
      code.add(Op.POP);
      value(comma.right());
    } else if (expression instanceof Expression.Member member) {
      code.at(at).add(Op.LOAD_PROPERTY, member.name());
    } else if (expression instanceof Expression.Index index) {
      value(index.key());
      code.at(at).add(Op.LOAD_ARRAY);
    } else if (expression instanceof Expression.Call call) {
      call(call);
    } else if (expression instanceof Expression.New construction) {
      lastFirst(construction.arguments());
      code.at(at).push(construction.arguments().size());
      value(construction.callee());
      construct(at, construction.arguments().size());
    } else if (expression instanceof Expression.ArrayOf array) {
      lastFirst(array.items());
      literal(at, "Array", array.items().size());
    } else if (expression instanceof Expression.ObjectOf object) {
      object(object);
    } else if (expression instanceof Expression.Unary unary) {
      unary(unary);
    } else if (expression instanceof Expression.Choice choice) {
      choice(choice);
    } else if (expression instanceof Expression.Assign assign) {
      assign(assign, true);
    } else {
      step((Expression.Step) expression, true);
    }
  }

  private void load(Expression.Name name, Op ifGlobal) {
    Scopes.Slot slot = scopes.find(name.name());
    if (slot == null) {
      code.at(name.at()).add(ifGlobal, name.name());
    } else {
      code.at(name.at()).add(slot.load(), slot.index());
    }
  }

  /** Moves the top of the stack to a variable or property. */
  void store(Expression target) {
    if (target instanceof Expression.Member member) {
      value(member.object());
      code.at(member.at()).add(Op.STORE_PROPERTY, member.name());
    } else if (target instanceof Expression.Index index) {
      value(index.object());
      value(index.key());
      code.at(index.at()).add(Op.STORE_ARRAY);
    } else {
      String name = ((Expression.Name) target).name();
      Scopes.Slot slot = scopes.find(name);
      if (slot == null) {
        code.add(Op.STORE_GLOBAL, name);
      } else {
        code.add(slot.store(), slot.index());
      }
    }
  }

  private void lastFirst(List<Expression> values) {
    for (int i = values.size() - 1; i >= 0; i--) {
      value(values.get(i));
    }
  }

  private void call(Expression.Call call) {
    if (call.callee() instanceof Expression.Name name) {
      load(name, Op.LOAD_GLOBAL);
    }
    code.at(call.at());
    if (call.callee() instanceof Expression.Member method) {
      code.add(Op.CALL_METHOD, method.name());
    } else if (call.callee() instanceof Expression.Name name && scopes.withDepth > 0) {
      code.add(Op.JSR_W, name.name());
    } else {
      code.add(Op.JSR);
    }
    code.drop(Op.APOP, call.arguments().size() + 2);
  }

  /** Makes a literal of the items on the stack. The negated count tells it from a length. */
  void literal(int at, String type, int items) {
    code.at(at).push(-items);
    code.add(Op.LOAD_GLOBAL, type);
    construct(at, items);
  }

  private void construct(int at, int arguments) {
    code.at(at).add(Op.NEW, Op.SWAP);
    code.drop(Op.APOP, arguments + 2);
  }

  private void object(Expression.ObjectOf object) {
    literal(object.at(), "Object", 0);
    for (Expression.Property property : object.properties()) {
      code.add(Op.DUP);
      value(property.value());
      code.at(property.key().at()).add(Op.SWAP);
      Constant key = property.key().value();
      if (key == null) {
        code.add(Op.STORE_PROPERTY, property.key().text());
      } else {
        code.push(key);
        code.add(Op.STORE_ARRAY);
      }
    }
  }

  private void unary(Expression.Unary unary) {
    if (unary.operator().equals("delete")) {
      delete(unary.at(), unary.operand());
      return;
    }
    value(unary.operand());
    code.at(unary.at());
    switch (unary.operator()) {
      case "-" -> code.add(Op.NEG);
      case "!" -> code.add(Op.NOT);
      case "typeof" -> code.add(Op.TYPEOF);
      case "void" -> code.add(Op.POP, Op.CONST_UNDEFINED);
      case "~" -> {
        code.push(-1);
        code.add(Op.XOR);
      }
      default -> {} // A plus converts nothing.
    }
  }

  private void delete(int at, Expression target) {
    if (target instanceof Expression.Member member) {
      value(member.object());
      code.at(at).add(Op.DELETE_PROPERTY, member.name());
    } else if (target instanceof Expression.Index index) {
      value(index.object());
      value(index.key());
      code.at(at).add(Op.DELETE_ARRAY);
    } else if (!(target instanceof Expression.Name name)) {
      throw source.malformed(at, "illegal target for the delete operand");
    } else if (scopes.withDepth == 0) {
      throw source.malformed(at, "`delete property' called outside of a with-block");
    } else {
      // Null stands for the with-chain.
      code.at(at).add(Op.CONST_NULL);
      code.add(Op.DELETE_PROPERTY, name.name());
    }
  }

  private void choice(Expression.Choice choice) {
    Label end = new Label();
    for (Expression.Arm arm : choice.arms()) {
      value(arm.test());
      Label next = code.jump(Op.IFFALSE);
      value(arm.value());
      code.jump(Op.JMP, end);
      code.bind(next);
    }
    value(choice.otherwise());
    code.bind(end);
  }

  private void assign(Expression.Assign assign, boolean used) {
    Op op = assign.op();
    if (op != null) {
      value(assign.target());
    }
    value(assign.value());
    code.at(assign.at());
    if (op != null) {
      code.add(op);
    }
    if (used) {
      code.add(Op.DUP);
    }
    store(assign.target());
  }

  /** It is {@code + 1} without a conversion, so a string grows by a digit. */
  private void step(Expression.Step step, boolean used) {
    value(step.target());
    code.at(step.at());
    if (used && step.postfix()) {
      code.add(Op.DUP);
    }
    code.add(Op.CONST_I1, step.op());
    if (used && !step.postfix()) {
      code.add(Op.DUP);
    }
    store(step.target());
  }
}
