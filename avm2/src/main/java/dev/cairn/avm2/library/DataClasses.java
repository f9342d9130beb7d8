package dev.cairn.avm2.library;

import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For the {@code flash} classes whose constructors take their properties, in declared order. */
public final class DataClasses {
  private DataClasses() {}

  /** Passes over any setter of a subclass, whose constructor has not finished. */
  public static void assignInOrder(ScriptObject self, @Nullable Object[] values) {
    Traits builtin = self.traits.nearestBuiltin();
    List<Trait> properties = propertiesOf(self);
    for (int i = 0; i < Math.min(values.length, properties.size()); i++) {
      Trait property = properties.get(i);
      property.set(self, builtin, Multiname.of(property.name), values[i]);
    }
  }

  /** The writable properties that an object's nearest built-in class declares. */
  public static List<Trait> propertiesOf(ScriptObject self) {
    List<Trait> properties = new ArrayList<>();
    for (Trait trait : self.traits.nearestBuiltin().declared()) {
      if (trait.setterIndex != Trait.NONE) {
        properties.add(trait);
      }
    }
    return properties;
  }
}
