// A ray tracer: many small objects that live briefly.
function Vec(x, y, z) { this.x = x; this.y = y; this.z = z; }
Vec.prototype.plus = function (v) { return new Vec(this.x + v.x, this.y + v.y, this.z + v.z); };
Vec.prototype.minus = function (v) { return new Vec(this.x - v.x, this.y - v.y, this.z - v.z); };
Vec.prototype.times = function (k) { return new Vec(this.x * k, this.y * k, this.z * k); };
Vec.prototype.dot = function (v) { return this.x * v.x + this.y * v.y + this.z * v.z; };
Vec.prototype.unit = function () { return this.times(1 / Math.sqrt(this.dot(this))); };

function Ball(center, radius, shine) { this.center = center; this.radius = radius; this.shine = shine; }
Ball.prototype.distance = function (ray) {
  var offset = this.center.minus(ray.start), along = offset.dot(ray.direction);
  var inside = this.radius * this.radius - offset.dot(offset) + along * along;
  return inside < 0 ? -1 : along - Math.sqrt(inside);
};
Ball.prototype.normal = function (point) { return point.minus(this.center).unit(); };

function Ground(height, shine) { this.height = height; this.up = new Vec(0, 1, 0); this.shine = shine; }
Ground.prototype.distance = function (ray) {
  return ray.direction.y >= 0 ? -1 : (this.height - ray.start.y) / ray.direction.y;
};
Ground.prototype.normal = function (point) { return this.up; };

function nearest(things, ray) {
  var best = null;
  for (var i = 0; i < things.length; i++) {
    var distance = things[i].distance(ray);
    if (distance > 0.001 && (best == null || distance < best.distance)) {
      best = {thing: things[i], distance: distance};
    }
  }
  return best;
}

function brightness(scene, ray, depth) {
  var hit = nearest(scene.things, ray);
  if (hit == null) return 0.1;
  var point = ray.start.plus(ray.direction.times(hit.distance)), normal = hit.thing.normal(point);
  var toLight = scene.light.minus(point).unit(), light = 0;
  if (nearest(scene.things, {start: point, direction: toLight}) == null) light = Math.max(0, normal.dot(toLight));
  if (depth < 3) {
    var mirrored = ray.direction.minus(normal.times(2 * normal.dot(ray.direction)));
    light += hit.thing.shine * brightness(scene, {start: point, direction: mirrored}, depth + 1);
  }
  return light;
}

function main() {
  var scene = {things: [new Ground(-1.5, 0.3)], light: new Vec(-5.5, 9.5, -3.5)};
  for (var i = 0; i < 5; i++) scene.things.push(new Ball(new Vec(i * 1.7 - 3.3, 0.3 * i - 0.5, 6.1 + i % 2), 0.8, 0.5));
  var eye = new Vec(0.1, 0.2, -0.3), size = 1000, sum = 0;
  for (var y = 0; y < size; y++) {
    for (var x = 0; x < size; x++) {
      sum += brightness(scene, {start: eye, direction: new Vec(x / size - 0.5, 0.5 - y / size, 1).unit()}, 0);
    }
  }
  trace(Math.round(sum));
}

main();
