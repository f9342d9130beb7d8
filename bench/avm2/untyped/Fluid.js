// Smoke on a grid: closures that sweep arrays of numbers.
function makeField(side) {
  var row = side + 2, cells = row * row;

  function grid() {
    var values = [];
    for (var i = 0; i < cells; i++) values[i] = 0;
    return values;
  }

  var density = grid(), before = grid(), across = grid(), down = grid();

  function diffuse(to, from, rate) {
    var share = 1 / (1 + 4 * rate);
    for (var pass = 0; pass < 12; pass++) {
      for (var y = 1; y <= side; y++) {
        var at = y * row + 1, last = to[at - 1];
        for (var x = 1; x <= side; x++, at++) {
          last = to[at] = (from[at] + rate * (last + to[at + 1] + to[at - row] + to[at + row])) * share;
        }
      }
    }
  }

  function carry(to, from) {
    for (var y = 1; y <= side; y++) {
      for (var x = 1; x <= side; x++) {
        var at = y * row + x;
        var fromX = Math.min(side + 0.5, Math.max(0.5, x - across[at]));
        var fromY = Math.min(side + 0.5, Math.max(0.5, y - down[at]));
        var left = fromX | 0, top = fromY | 0, s = fromX - left, t = fromY - top, corner = top * row + left;
        to[at] = (1 - t) * ((1 - s) * from[corner] + s * from[corner + 1])
            + t * ((1 - s) * from[corner + row] + s * from[corner + row + 1]);
      }
    }
  }

  for (var i = 0; i < cells; i++) {
    across[i] = ((i / row | 0) - side / 2) / 40;
    down[i] = (side / 2 - i % row) / 40;
  }

  return {
    step: function (time) {
      density[(10 + time % 40) * row + 30] += 50;
      diffuse(before, density, 0.4);
      carry(density, before);
    },
    total: function () {
      var sum = 0;
      for (var k = 0; k < cells; k++) sum += density[k];
      return sum;
    }
  };
}

function main() {
  var field = makeField(96);
  for (var time = 0; time < 400; time++) field.step(time);
  trace(Math.round(field.total()));
}

main();
