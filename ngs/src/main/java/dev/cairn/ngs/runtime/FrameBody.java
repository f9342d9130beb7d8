package dev.cairn.ngs.runtime;

/** A compiled function that keeps its stack in a {@link Frame}. */
public abstract class FrameBody extends Body {
  public abstract Object run(Frame frame);

  @Override
  public final Object call(
      Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest) {
    Object[] arguments = new Arguments(realm, "", count, a, b, c, d, e, rest).from(0);
    return run(new Frame(realm, self, arguments));
  }
}
