// The flame graph. It hangs from the top, so that the root is in view however deep the stacks are.
const ROW = 20;
const samples = (amount) => amount.toLocaleString("en") + (amount === 1 ? " sample" : " samples");

function frame(node, left, width) {
  const made = box(node, width > 24 ? node.name : "", left, node.depth * ROW, Math.max(width - 1, 0.5), ROW - 1);
  // What is not the guest's own code has a name in brackets, and a cool colour.
  const isHost = node === root || node.name.startsWith("[");
  made.style.setProperty("--hue", isHost ? 212 : 4 + 38 * scatter(node.name));
  made.style.setProperty("--shade", (isHost ? 6 : 6 * scatter(node.name + ".") - 2) + "%");
  return made;
}

for (const node of nodes) node.children.sort((a, b) => b.amount - a.amount);

// A scroll bar that came with a deep stack would narrow the chart after it was measured.
byId("frame").style.scrollbarGutter = "stable";

start({
  kind: "Profile",
  help: "Each box is a function, below its caller. Its width is the time spent in it and in what it calls.",
  rankingTitle: "Time in the function itself",
  format: samples,
  target: (node) => node,
  details: (node) =>
    `${samples(node.amount)}, ${percent(node.amount)} of all\n${percent(node.own)} in the function itself`,

  draw(focus) {
    if (!root.amount) return element("p", "The guest ended before it could be sampled.", "empty");
    const boxes = document.createDocumentFragment();
    const width = chart.clientWidth;
    for (const node of ancestry(focus).slice(0, -1)) {
      boxes.appendChild(frame(node, 0, width)).classList.add("above");
    }
    const scale = width / focus.amount;
    let deepest = 0;
    const pending = [[focus, 0]];
    for (const [node, left] of pending) {
      boxes.append(frame(node, left, node.amount * scale));
      deepest = Math.max(deepest, node.depth);
      let next = left;
      for (const child of node.children) {
        if (child.amount * scale >= 1) pending.push([child, next]);
        next += child.amount * scale;
      }
    }
    chart.style.height = (deepest + 1) * ROW + "px";
    return boxes;
  },

  rank(within) {
    const own = new Map();
    for (const node of within) {
      if (node !== root && (node.own || node.matches)) own.set(node.name, (own.get(node.name) || 0) + node.own);
    }
    return [...own].map(([name, amount]) => ({ name, amount, text: percent(amount) }));
  },
});
