// Tasks that pass packets along queues: small methods, and calls that reach several kinds of object.
function Packet(kind, value) { this.next = null; this.kind = kind; this.value = value; }

function Queue() { this.first = null; this.last = null; }
Queue.prototype.isEmpty = function () { return this.first == null; };
Queue.prototype.put = function (packet) {
  packet.next = null;
  if (this.first == null) this.first = packet; else this.last.next = packet;
  this.last = packet;
};
Queue.prototype.take = function () {
  var packet = this.first;
  this.first = packet.next;
  return packet;
};

function Task(link, work) { this.link = link; this.work = work; this.queue = new Queue(); this.turns = 0; }
Task.prototype.run = function (system) {
  this.turns++;
  return this.work.handle(this.queue.take(), system);
};

function Mixer(to) { this.to = to; this.state = 1; }
Mixer.prototype.handle = function (packet, system) {
  this.state = (this.state >> 1) ^ ((this.state & 1) == 0 ? 0 : 0xd008);
  packet.value = (packet.value + this.state) & 0xffff;
  return system.send(this.to, packet);
};

function Router(even, odd) { this.even = even; this.odd = odd; }
Router.prototype.handle = function (packet, system) {
  return system.send((packet.value & 1) == packet.kind ? this.even : this.odd, packet);
};

function Store(to) { this.cells = [0, 0, 0, 0]; this.to = to; this.at = 0; }
Store.prototype.handle = function (packet, system) {
  this.at = (this.at + 1) & 3;
  var old = this.cells[this.at];
  this.cells[this.at] = packet.value;
  packet.value = old ^ (packet.value >> 2);
  return system.send(this.to, packet);
};

function Kernel(works) {
  this.tasks = [];
  this.head = null;
  this.sum = 0;
  for (var i = 0; i < works.length; i++) this.tasks.push(this.head = new Task(this.head, works[i]));
}
Kernel.prototype.send = function (id, packet) {
  var task = this.tasks[id];
  task.queue.put(packet);
  this.sum = (this.sum + packet.value) & 0xffffff;
  return (packet.value & 7) == 0 ? this.head : task;
};
Kernel.prototype.schedule = function (turns) {
  var task = this.head;
  while (turns > 0) {
    if (task.queue.isEmpty()) {
      task = task.link != null ? task.link : this.head;
    } else {
      task = task.run(this);
      turns--;
    }
  }
};

function main() {
  var kernel = new Kernel([new Mixer(1), new Router(2, 3), new Store(4), new Mixer(5), new Router(0, 5), new Store(0)]);
  for (var i = 0; i < 12; i++) kernel.send(i % 6, new Packet(i & 1, i * 37));
  for (var round = 0; round < 1500; round++) kernel.schedule(10000);
  trace(kernel.sum + " " + kernel.head.turns);
}

main();
