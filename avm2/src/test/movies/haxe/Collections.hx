import haxe.ds.*;

using Lambda;

private enum Suit { Hearts; Spades(rank:Int); }

private class Point {
  public final x:Int;
  public function new(x) this.x = x;
  public function hashCode() return x % 3 + x * 31;
}

class Collections {
  static function sorted<T>(items:Iterator<T>) {
    final texts = [for (item in items) Std.string(item)];
    texts.sort(Reflect.compare);
    return texts.join(",");
  }

  static function main() {
    final names = ["toString" => 1, "constructor" => 2, "hasOwnProperty" => 3, "7" => 4, "" => 5];
    names.remove("constructor");
    Out.line(sorted(names.keys()), sorted(names.iterator()), names.exists("valueOf"));
    final numbers = [for (i in -3...4) i * 700000000 => 'n$i'];
    Out.line(sorted(numbers.keys()), numbers[-700000000], numbers.copy().count());
    final points = [for (i in 0...5) new Point(i)];
    final byPoint = [for (p in points) p => p.x * p.x];
    byPoint.remove(points[1]);
    Out.line(sorted(byPoint.iterator()), byPoint.exists(new Point(2)), byPoint[points[4]]);
    final hashed = new HashMap<Point, String>();
    for (p in points) hashed.set(p, 'p${p.x}');
    Out.line(hashed.get(new Point(3)));
    final suits = [Hearts => "h", Spades(1) => "ace", Spades(12) => "queen"];
    Out.line(suits[Spades(12)], suits[Spades(2)], sorted(suits.keys()));

    final tree = new BalancedTree<Int, Int>();
    for (i in 0...2000) tree.set((i * 7919) % 1009, i);
    for (i in 0...500) tree.remove(i * 2);
    Out.line([for (k in tree.keys()) k].slice(0, 8), tree.get(1001));
    final list = new List<Int>();
    for (i in 0...10) i % 2 == 0 ? list.add(i) : list.push(i);
    Out.line(list.join("-"), list.filter(i -> i > 4).map(i -> i * 2).join("-"), list.last());
    final stack = new GenericStack<String>();
    for (word in "a b c".split(" ")) stack.add(word);
    Out.line(stack.pop(), stack.first(), stack.remove("a"));

    final vector = new Vector<Float>(6);
    for (i in 0...6) vector[i] = i / 4;
    Vector.blit(vector, 0, vector, 2, 3);
    Out.line(vector.join(" "), vector.toArray().length, vector.map(x -> x * 2).join(" "));
    final array = [for (i in 0...40) {key: (i * 13) % 5, order: i}];
    ArraySort.sort(array, (a, b) -> a.key - b.key);
    Out.line(array.map(e -> e.order));
    final small = [5, 3, 9, 1];
    small.insert(-1, 7);
    small.unshift(0);
    small.reverse();
    Out.line(small.splice(1, 2), small, small.indexOf(3), small.lastIndexOf(8), small.contains(0));
    small.resize(2);
    Out.line(small.concat([4]), small.fold((a, b) -> a + b, 0), [[1], [2, 3]].flatten());
    for (index => value in small) Out.line(index, value);
  }
}
