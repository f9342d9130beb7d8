// A splay tree whose keys keep changing, with a queue of them: pointers, and objects that live on.
function Knot(key, value) { this.key = key; this.value = value; this.left = null; this.right = null; }

function Tree() { this.root = null; }

Tree.prototype.splay = function (key) {
  var top = new Knot(0, null), lower = top, higher = top, at = this.root, child;
  while (key != at.key) {
    if (key < at.key) {
      if (at.left != null && key < at.left.key) {
        child = at.left; at.left = child.right; child.right = at; at = child;
      }
      if (at.left == null) break;
      higher.left = at; higher = at; at = at.left;
    } else {
      if (at.right != null && key > at.right.key) {
        child = at.right; at.right = child.left; child.left = at; at = child;
      }
      if (at.right == null) break;
      lower.right = at; lower = at; at = at.right;
    }
  }
  lower.right = at.left; higher.left = at.right;
  at.left = top.right; at.right = top.left;
  this.root = at;
};

Tree.prototype.insert = function (key, value) {
  var knot = new Knot(key, value);
  if (this.root != null) {
    this.splay(key);
    var old = this.root;
    if (key > old.key) {
      knot.left = old; knot.right = old.right; old.right = null;
    } else {
      knot.right = old; knot.left = old.left; old.left = null;
    }
  }
  this.root = knot;
};

Tree.prototype.remove = function (key) {
  this.splay(key);
  var gone = this.root;
  this.root = gone.left != null ? gone.left : gone.right;
  if (gone.left != null) {
    this.splay(key);
    this.root.right = gone.right;
  }
  return gone.value;
};

function main() {
  var tree = new Tree(), keys = [], seed = 7, sum = 0;
  for (var i = 0; i < 600000; i++) {
    seed = seed * 16807 % 2147483647;
    keys.push(seed);
    tree.insert(seed, {name: "key " + (i & 255), parts: [i, i + 1, i + 2]});
    if (keys.length > 8000) {
      var value = tree.remove(keys.shift());
      sum = (sum + value.parts[1] + value.name.length) % 1000003;
    }
  }
  trace(sum + " " + tree.root.key);
}

main();
