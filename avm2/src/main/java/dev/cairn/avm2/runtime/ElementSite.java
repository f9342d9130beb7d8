package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The general way for one place that says {@code object[key]}. Its operands are {@link Mixed}
 * pairs.
 */
public final class ElementSite {
  /** Gives the namespaces, which include the public one. */
  public final Multiname template;

  public final Probe probe;
  private final Avm avm;

  public ElementSite(Multiname template, Probe probe, Avm avm) {
    this.template = template;
    this.probe = probe;
    this.avm = avm;
  }

  public @Nullable Object get(
      @Nullable Object target, double targetNumber, @Nullable Object key, double keyNumber) {
    Object receiver = Mixed.value(target, targetNumber);
    if (key != Mixed.NUMBER) {
      return avm.carry(KeyedAccess.getKeyed(receiver, Rope.flatten(key), template, avm));
    }

    Object element = avm.carry(KeyedAccess.getNumbered(receiver, keyNumber, template, avm));
    meet(receiver, element);
    return element;
  }

  /** As {@link #get}, with a boxed result. */
  public @Nullable Object read(
      @Nullable Object target, double targetNumber, @Nullable Object key, double keyNumber) {
    Object reference = get(target, targetNumber, key, keyNumber);
    return Mixed.box(reference, avm.carried);
  }

  public void set(
      @Nullable Object target,
      double targetNumber,
      @Nullable Object key,
      double keyNumber,
      @Nullable Object value,
      double number) {
    Object receiver = Mixed.value(target, targetNumber);
    if (key != Mixed.NUMBER) {
      KeyedAccess.setKeyed(receiver, Rope.flatten(key), Mixed.box(value, number), template, avm);
      return;
    }
    if (receiver instanceof ArrayObject array && keyNumber == array.size() && array.isDense()) {
      array.append(value, number);
    } else {
      KeyedAccess.setNumbered(receiver, keyNumber, Mixed.box(value, number), template, avm);
    }
    meet(receiver, value);
  }

  private void meet(@Nullable Object receiver, @Nullable Object element) {
    if (receiver instanceof ArrayObject array) {
      probe.meet(array.holdsNumbers() ? Probe.Store.NUMBERS : Probe.Store.OBJECTS);
      if (!array.holdsNumbers()) {
        probe.meetValue(element);
      }
    }
  }
}
