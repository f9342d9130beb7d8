package dev.cairn.ngs.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stack, arguments and handlers of a call whose stack depth is not known when it is compiled.
 * As in the original, locals are the bottom of the stack, and a pop leaves the value in its slot.
 */
public final class Frame {
  private static final int MAX_SLOTS = 1 << 20;

  private record Handler(int target, int depth, WithChain withChain, @Nullable Handler outer) {}

  private final Realm realm;
  private Object[] arguments;
  private Object[] slots = new Object[16];
  private int depth;
  private @Nullable Handler handler;
  private int handlerCount;
  private WithChain withChain = WithChain.EMPTY;

  Frame(Realm realm, Object self, Object[] passed) {
    this.realm = realm;
    this.arguments = new Object[passed.length + 2];
    arguments[0] = self;
    arguments[1] = passed.length;
    System.arraycopy(passed, 0, arguments, 2, passed.length);
    Arrays.fill(slots, Special.UNDEFINED);
  }

  public void push(Object value) {
    storeLocal(value, depth);
    depth++;
  }

  public Object pop() {
    drop(1);
    return slots[depth];
  }

  /** The result that {@code done} gives. */
  public Object top() {
    return depth == 0 ? Special.UNDEFINED : slots[depth - 1];
  }

  public void drop(int count) {
    require(count);
    depth -= count;
  }

  public void dropUnderTop(int count) {
    require(count + 1L);
    slots[depth - 1 - count] = slots[depth - 1];
    depth -= count;
  }

  public void roll(int signedCount) {
    int count = Math.abs(signedCount);
    if (count > 1) {
      require(count);
      int bottom = depth - count;
      Object moved = slots[signedCount > 0 ? depth - 1 : bottom];
      storeLocal(moved, depth);
      if (signedCount > 0) {
        System.arraycopy(slots, bottom, slots, bottom + 1, count - 1);
        slots[bottom] = moved;
      } else {
        System.arraycopy(slots, bottom + 1, slots, bottom, count);
      }
    }
  }

  public void dup() {
    require(1);
    push(slots[depth - 1]);
  }

  public void addLocals(int count) {
    realm.work(count);
    for (int i = 0; i < count; i++) {
      push(Special.UNDEFINED);
    }
  }

  public Object loadLocal(int index) {
    return Callable.at(slots, index);
  }

  public void storeLocal(Object value, int index) {
    if (index >= slots.length) {
      if (index >= MAX_SLOTS) {
        throw realm.overflow();
      }
      slots = Calls.padded(slots, realm.grow(slots.length, index + 1L, 4, MAX_SLOTS));
    }
    slots[index] = value;
  }

  public Object loadArgument(int index) {
    return Callable.at(arguments, index);
  }

  public void storeArgument(Object value, int index) {
    arguments = Calls.padded(arguments, index + 1);
    arguments[index] = value;
  }

  private void require(long count) {
    if (count > depth) {
      throw Thrown.error("stack underflow");
    }
  }

  public void pushWith() {
    withChain = withChain.push(realm, pop());
  }

  public void popWith(int count) {
    withChain = withChain.pop(count);
  }

  public void loadInWith(Site site, Cell global) {
    push(withChain.load(realm, site, global));
  }

  public void pushHandler(int target) {
    if (handlerCount == MAX_SLOTS) {
      throw realm.overflow();
    }
    realm.allocate(0);
    handler = new Handler(target, depth, withChain, handler);
    handlerCount++;
  }

  /**
   * Pops at most this call's own handlers. The original compiler pops too many when a {@code break}
   * leaves a {@code switch} inside a {@code try}.
   */
  public void popHandlers(int count) {
    for (int i = 0; i < count && handler != null; i++) {
      handler = handler.outer();
      handlerCount--;
    }
  }

  /** Enters the newest handler and returns its target, or throws the exception on. */
  public int handle(Body body, Throwable exception, int outerDepth, int line) throws Throwable {
    Handler newest = handler;
    if (newest == null) {
      throw exception;
    }
    Object value = body.caught(exception, outerDepth, line);
    popHandlers(1);
    depth = newest.depth();
    withChain = newest.withChain();
    push(value);
    return newest.target();
  }

  // In each call, `dropped` is how many slots under the result the caller drops unread. In the
  // others it must see what the callee stored to its arguments.

  public void call(int dropped) {
    Object callee = topOfCall();
    slots[depth - 1] = Special.NULL;
    push(invoke(callee, Calls.callable(callee), dropped));
  }

  public void callMethod(Site site, int dropped) {
    Object receiver = topOfCall();
    Object method = receiver instanceof JsObject object ? site.find(object) : null;
    push(invoke(method, site.method(receiver), dropped));
  }

  public void callInWith(Site site) {
    Object fallback = topOfCall();
    WithChain.Call call = new WithChain.Call(realm, withChain, site.name, fallback);
    Object result = call.callWith(Special.NULL, passed());
    slots[depth - 1] = call.receiver;
    push(result);
  }

  public void construct(int dropped) {
    Object callee = topOfCall();
    if (callee instanceof JsFunction function) {
      slots[depth - 1] = Calls.receiver(realm, callee);
      invoke(function, function.body(), dropped);
    } else {
      boolean literal = slots[depth - 2] instanceof Integer count && count < 0;
      slots[depth - 1] = Calls.constructor(realm, callee, literal).callWith(Special.NULL, passed());
    }
    push(Special.UNDEFINED);
  }

  private Object topOfCall() {
    require(2);
    return slots[depth - 1];
  }

  private Object[] passed() {
    if (!(slots[depth - 2] instanceof Integer signedCount)) {
      throw Thrown.error("the argument count is not an integer");
    }
    long count = Math.abs((long) signedCount);
    require(count + 2);
    realm.work(count);
    Object[] passed = new Object[(int) count];
    for (int i = 0; i < passed.length; i++) {
      passed[i] = slots[depth - 3 - i];
    }
    return passed;
  }

  private Object invoke(@Nullable Object callee, Callable code, int dropped) {
    Object[] passed = passed();
    if (dropped >= passed.length + 2 || !(callee instanceof JsFunction function)) {
      return code.callWith(slots[depth - 1], passed);
    }
    Frame frame = new Frame(realm, slots[depth - 1], passed);
    Object result = function.frameBody().run(frame);
    for (int i = 0; i < passed.length + 2; i++) {
      slots[depth - 1 - i] = frame.arguments[i];
    }
    return result;
  }
}
