package dev.cairn.avm2.library;

import static dev.cairn.avm2.library.Machines.make;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private final Avm avm = Machines.latest();

  @Test
  void pointsMeasureAndScale() {
    ScriptObject point = make(avm, "Point", 3, 4);
    assertThat(Values.toNumber(point.get("length"))).isEqualTo(5);
    point.invoke("normalize", 10);
    assertThat(Values.toString(point.invoke("add", make(avm, "Point", 0.5))))
        .isEqualTo("(x=6.5, y=8)");
  }

  @Test
  void rectanglesLeaveOutTheirFarEdges() {
    ScriptObject box = make(avm, "Rectangle", 0, 0, 4, 4);
    ScriptObject other = make(avm, "Rectangle", 3, -1, 5, 2);
    assertThat(box.invoke("contains", 4, 0)).isEqualTo(false);
    assertThat(box.invoke("intersects", make(avm, "Rectangle", 4, 0, 1, 1))).isEqualTo(false);
    assertThat(Values.toString(box.invoke("intersection", other)))
        .isEqualTo("(x=3, y=0, w=1, h=1)");
    assertThat(Values.toString(box.invoke("union", other))).isEqualTo("(x=0, y=-1, w=8, h=5)");
  }
}
