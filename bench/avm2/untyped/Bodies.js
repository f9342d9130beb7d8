// Planets under gravity: arithmetic on the properties of a few objects.
function Body(x, y, z, vx, vy, vz, mass) {
  this.x = x; this.y = y; this.z = z;
  this.vx = vx; this.vy = vy; this.vz = vz;
  this.mass = mass;
}

function Cluster(count) {
  this.bodies = [new Body(0, 0, 0, 0, 0, 0, 40)];
  for (var i = 1; i < count; i++) {
    var radius = 2.5 * i + 1.5, speed = Math.sqrt(40 / radius);
    this.bodies.push(new Body(radius, 0.1 * i, -0.05 * i, 0.01, speed, 0.02 * i, 0.001 * i));
  }
}

Cluster.prototype.advance = function (step) {
  var bodies = this.bodies, count = bodies.length;
  for (var i = 0; i < count; i++) {
    var a = bodies[i];
    for (var j = i + 1; j < count; j++) {
      var b = bodies[j];
      var dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
      var squared = dx * dx + dy * dy + dz * dz;
      var pull = step / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull; a.vy -= dy * b.mass * pull; a.vz -= dz * b.mass * pull;
      b.vx += dx * a.mass * pull; b.vy += dy * a.mass * pull; b.vz += dz * a.mass * pull;
    }
  }
  for (var k = 0; k < count; k++) {
    var body = bodies[k];
    body.x += step * body.vx; body.y += step * body.vy; body.z += step * body.vz;
  }
};

function main() {
  var cluster = new Cluster(5), sum = 0;
  for (var i = 0; i < 1500000; i++) cluster.advance(0.01);
  for (var j = 0; j < 5; j++) sum += Math.abs(cluster.bodies[j].x);
  trace(Math.round(sum * 1000));
}

main();
