"use strict";
// What both pages share: the tree, zooming, searching, the ranking and the tooltip.
// A name is the guest's, so it is only ever set as textContent.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const chart = byId("chart");

// Parents come before their children.
const nodes = [];
for (let i = 0; i < data.nodes.length; i += 3) {
  const [parentNumber, amount, name] = data.nodes.slice(i, i + 3);
  const parent = nodes[parentNumber];
  const node = { parent, amount, own: amount, children: [], depth: parent ? parent.depth + 1 : 0 };
  node.name = typeof name === "number" ? nodes[name].name : name;
  if (parent) {
    parent.children.push(node);
    parent.own -= amount;
  }
  nodes.push(node);
}
const root = nodes[0];

function percent(amount) {
  const share = root.amount ? (100 * amount) / root.amount : 0;
  return share > 0 && share < 0.1 ? "<0.1%" : share.toFixed(1) + "%";
}

function element(tag, text, className) {
  const made = document.createElement(tag);
  made.textContent = text;
  if (className) made.className = className;
  return made;
}

// A number from 0 up to 1 that is the same for a name on every page.
function scatter(name) {
  let hash = 2166136261;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 16777619);
  return (hash >>> 8) / 2 ** 24;
}

const nodeOfBox = new WeakMap();

function box(node, text, left, top, width, height) {
  const made = element("div", text, "box" + (node.matches ? " match" : node.holdsMatch ? " holds" : ""));
  made.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  nodeOfBox.set(made, node);
  return made;
}

function ancestry(node) {
  const line = [];
  for (let at = node; at; at = at.parent) line.push(at);
  return line.reverse();
}

// A view has: kind, help, rankingTitle, format(amount), draw(focus), details(node), rank(nodes),
// and target(node, focus), which is what a click on a node zooms to.
function start(view) {
  const search = byId("search");
  const tip = byId("tip");
  let focus = root;

  function drawPath() {
    const line = ancestry(focus);
    const shown = line.length > 6 ? [line[0], null, ...line.slice(-4)] : line;
    byId("path").replaceChildren();
    for (const node of shown) {
      if (node !== root) byId("path").append(element("span", "\u203a"));
      const step = element("button", node ? node.name : "\u2026");
      step.onclick = () => zoom(node || line[line.length - 5]);
      byId("path").append(step);
    }
    byId("reset").disabled = focus === root;
  }

  function drawRanking() {
    const within = [focus];
    for (const node of within) for (const child of node.children) within.push(child);
    const wanted = search.value ? within.filter((node) => node.matches) : within;
    const entries = view.rank(wanted).sort((a, b) => b.amount - a.amount).slice(0, 100);
    byId("ranking").replaceChildren(...entries.map((entry) => {
      const row = document.createElement("button");
      row.append(element("span", entry.name, "name"), element("span", entry.text, "amount"));
      row.title = entry.name;
      row.style.setProperty("--share", (100 * entry.amount) / (entries[0].amount || 1) + "%");
      row.onclick = () => {
        search.value = entry.name;
        focus = entry.focus || focus;
        find();
      };
      const item = document.createElement("li");
      item.append(row);
      return item;
    }));
  }

  function draw() {
    chart.replaceChildren(view.draw(focus));
    drawPath();
    drawRanking();
  }

  function zoom(node) {
    focus = node;
    tip.hidden = true;
    draw();
  }

  // A match within a match is counted once.
  function find() {
    const wanted = search.value.toLowerCase();
    let total = 0;
    for (const node of nodes) {
      node.matches = wanted !== "" && node !== root && !node.isExtra && node.name.toLowerCase().includes(wanted);
      node.holdsMatch = false;
      node.counted = node.matches || (node !== root && node.parent.counted);
      if (node.matches && !node.parent.counted) total += node.amount;
    }
    for (let i = nodes.length - 1; i > 0; i--) {
      if (nodes[i].matches || nodes[i].holdsMatch) nodes[i].parent.holdsMatch = true;
    }
    chart.classList.toggle("searching", wanted !== "");
    byId("matches").textContent =
      !wanted ? "" : total ? `${view.format(total)}, ${percent(total)}` : "No match";
    draw();
  }

  const nodeAt = (event) => nodeOfBox.get(event.target.closest(".box"));
  chart.onclick = (event) => {
    if (nodeAt(event)) zoom(view.target(nodeAt(event), focus));
  };
  chart.onmousemove = (event) => {
    const node = nodeAt(event);
    tip.hidden = !node;
    if (!node) return;
    tip.firstChild.textContent = node.name;
    tip.lastChild.textContent = view.details(node);
    const below = event.clientY + 18 + tip.offsetHeight < innerHeight;
    tip.style.left = Math.max(0, Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 8)) + "px";
    tip.style.top = (below ? event.clientY + 18 : event.clientY - tip.offsetHeight - 8) + "px";
  };
  chart.onmouseleave = () => (tip.hidden = true);
  search.oninput = find;
  byId("reset").onclick = () => zoom(root);
  document.onkeydown = (event) => {
    if (event.key === "/" && document.activeElement !== search) {
      event.preventDefault();
      search.focus();
    } else if (event.key === "Escape" && search.value) {
      search.value = "";
      find();
    } else if (event.key === "Escape") {
      zoom(focus.parent || root);
    }
  };
  addEventListener("resize", draw);

  document.title = `${root.name}: ${view.kind}`;
  byId("title").textContent = root.name;
  byId("summary").textContent = `${view.kind} \u00b7 ${view.format(root.amount)} ${data.note}`;
  byId("ranking-title").textContent = view.rankingTitle;
  byId("help").textContent = view.help + " Click to zoom in, Esc to zoom out. Made by Cairn.";
  draw();
}
