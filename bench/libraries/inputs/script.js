(() => {
  const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
  const counts = new Map();
  const walks = [];
  for (let i = 0; i < 12000; i++) {
    const walker = `walker ${(i * 7919) % 1009}`;
    counts.set(walker, (counts.get(walker) ?? 0) + 1);
    walks.push({ walker, minutes: 60 + ((i * 17) % 480), id: i });
  }
  walks.sort((a, b) => a.minutes - b.minutes || a.id - b.id);
  const text = JSON.stringify(walks.slice(0, 4000));
  const total = JSON.parse(text).reduce((sum, walk) => sum + walk.minutes, 0);
  return [fib(25), counts.size, total, text.match(/walker \d*7\b/g).length].join();
})();
