enum Expression { Constant(value:Float); Sum(left:Expression, right:Expression); Unknown; }

interface Named { var name(get, never):String; }

@:keep @author("nobody") class Animal implements Named {
  public static var count = 0;
  @range(0, 8) public var legs:Int;
  public var name(get, never):String;
  public function new(legs) { this.legs = legs; count++; }
  function get_name() return "animal";
  public function speak(times = 1, ?suffix:String) return [for (_ in 0...times) name].join(" ") + suffix;
  public dynamic function move() return "walks";
}

@:keep @:rtti class Bird extends Animal {
  public function new() super(2);
  override function get_name() return "bird, an " + super.get_name();
}

class Refused extends haxe.Exception {}

abstract Metres(Float) from Float {
  @:op(A + B) function add(other:Metres):Metres return this + (cast other : Float);
  public function toString() return this + " m";
}

class Reflection {
  static function evaluate(e:Expression):Float {
    return switch e {
      case Sum(Constant(0), other): evaluate(other);
      case Sum(a, b): evaluate(a) + evaluate(b);
      case Constant(v) if (v >= 0): v;
      case _: throw new Refused('cannot evaluate $e');
    }
  }

  static function sorted(names:Array<String>) {
    names.sort(Reflect.compare);
    return names;
  }

  static function total(...values:Int) return Lambda.fold(values.toArray(), (a, b) -> a + b, 0);

  static function main() {
    final bird:Animal = Type.createInstance(Type.resolveClass("Bird"), []);
    Out.line(Type.getClassName(Type.getClass(bird)), Type.getClassName(Type.getSuperClass(Bird)));
    Out.line(bird is Named, bird is Bird, Std.downcast(new Animal(4), Bird), Animal.count);
    Out.line(sorted(Type.getInstanceFields(Bird)).filter(f -> f != "name"), Type.getClassFields(Animal).contains("count"));
    Out.line(Reflect.getProperty(bird, "name"), Reflect.callMethod(bird, Reflect.field(bird, "speak"), [2, "!"]));
    bird.move = () -> "flies";
    Out.line(bird.move(), Reflect.compareMethods(bird.speak, bird.speak), bird.speak.bind(1, _)("?"));
    Out.line(Type.createEmptyInstance(Bird) is Animal, Animal.count);
    Out.line(haxe.rtti.Meta.getType(Animal).author, haxe.rtti.Meta.getFields(Animal).legs.range);
    Out.line(haxe.rtti.Rtti.getRtti(Bird).superClass.path);

    final record:Dynamic = {b: 1, a: "x", c: null};
    Reflect.deleteField(record, "b");
    Reflect.setField(record, "d", 2.5);
    Out.line(sorted(Reflect.fields(Reflect.copy(record))), Reflect.hasField(record, "c"));
    final samples:Array<Dynamic> = [1, 1.5, true, null, record, main];
    Out.line(samples.map(Type.typeof), Reflect.makeVarArgs(a -> a.length)(1, 2, 3), total(1, 2, 3));

    final sum = Type.createEnum(Expression, "Sum", [Constant(1.5), Constant(2)]);
    Out.line(sum, evaluate(sum), Type.enumIndex(sum), Type.getEnumConstructs(Expression));
    Out.line(Type.enumEq(sum, Sum(Constant(1.5), Constant(2))), Type.allEnums(Expression));
    try evaluate(Sum(Constant(0), Unknown)) catch (e:Refused) Out.line(e.message);
    final thrown:Array<Dynamic> = ["text", 3, Unknown, 2.5];
    for (value in thrown) {
      try throw value
      catch (e:String) Out.line("string", e)
      catch (e:Int) Out.line("int", e)
      catch (e:Expression) Out.line("enum", e)
      catch (e) Out.line("other", e.message);
    }
    Out.line(try cast(new Animal(1), Bird).name catch (e) "bad cast", ((1.5 : Metres) + 2.0).toString());
  }
}
