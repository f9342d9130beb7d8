// Counts the words of the command line, and prints the most frequent first.
var counts = new Object ();

function byCount (a, b)
{
  if (counts[a] != counts[b])
    return counts[b] - counts[a];
  return a < b ? -1 : 1;
}

var words = [];
for (var word in ARGS.slice (1))
  {
    if (!counts[word])
      {
        counts[word] = 0;
        words.push (word);
      }
    counts[word]++;
  }

words.sort (byCount);
for (var word in words)
  print (counts[word], word);
