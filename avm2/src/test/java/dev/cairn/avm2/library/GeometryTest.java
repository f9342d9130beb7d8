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

  @Test
  void aMatrixAppliesItsStepsInOrder() {
    ScriptObject matrix = make(avm, "Matrix");
    matrix.invoke("translate", 1, 2);
    matrix.invoke("scale", 2, 4);
    matrix.invoke("concat", make(avm, "Matrix", 0, 1, -1, 0, 10, 0));
    assertThat(Values.toString(matrix)).isEqualTo("(a=0, b=2, c=-4, d=0, tx=2, ty=2)");
    Object moved = matrix.invoke("transformPoint", make(avm, "Point", 3, 5));
    assertThat(Values.toString(moved)).isEqualTo("(x=-18, y=8)");

    matrix.invoke("invert");
    assertThat(Values.toString(matrix.invoke("transformPoint", moved))).isEqualTo("(x=3, y=5)");
  }

  @Test
  void aMatrixMayFollowItself() {
    ScriptObject matrix = make(avm, "Matrix", 2, 0, 0, 2, 1, 3);
    matrix.invoke("concat", matrix);
    assertThat(Values.toString(matrix)).isEqualTo("(a=4, b=0, c=0, d=4, tx=3, ty=9)");
  }

  @Test
  void aMatrixWithoutAnInverseBecomesTheIdentity() {
    ScriptObject matrix = make(avm, "Matrix", 1, 2, 2, 4, 5, 6);
    matrix.invoke("invert");
    assertThat(Values.toString(matrix)).isEqualTo("(a=1, b=0, c=0, d=1, tx=0, ty=0)");
  }

  @Test
  void vectorsMultiplyAndNormalize() {
    ScriptObject type = avm.type("Vector3D").classObject();
    Object normal = ((ScriptObject) type.get("X_AXIS")).invoke("crossProduct", type.get("Y_AXIS"));
    assertThat(((ScriptObject) normal).invoke("equals", type.get("Z_AXIS"))).isEqualTo(true);

    ScriptObject vector = make(avm, "Vector3D", 0, 3, 4, 9);
    assertThat(Values.toNumber(vector.invoke("normalize"))).isEqualTo(5);
    assertThat(Values.toString(vector)).isEqualTo("Vector3D(0, 0.6, 0.8)");
  }

  @Test
  void aColorTransformAppliesItsArgumentFirst() {
    ScriptObject tint = make(avm, "ColorTransform");
    tint.set("color", 0x204080);
    ScriptObject dim = make(avm, "ColorTransform", 0.5, 0.5, 0.5, 1, 1);
    dim.invoke("concat", tint);
    assertThat(dim.get("color")).isEqualTo(0x112040);
    assertThat(Values.toNumber(dim.get("redMultiplier"))).isZero();
  }
}
