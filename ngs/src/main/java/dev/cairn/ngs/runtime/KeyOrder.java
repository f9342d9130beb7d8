package dev.cairn.ngs.runtime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The order in which the original enumerates keys: by hash bucket, and newest first in each. */
final class KeyOrder {
  private static final int BUCKETS = 128;

  private final List<List<String>> buckets = new ArrayList<>(BUCKETS);

  KeyOrder(Collection<String> oldestFirst) {
    for (int i = 0; i < BUCKETS; i++) {
      buckets.add(new ArrayList<>(0));
    }
    for (String key : oldestFirst) {
      add(key);
    }
  }

  void add(String key) {
    bucket(key).add(key);
  }

  void remove(Realm realm, String key) {
    List<String> bucket = bucket(key);
    realm.charge(bucket.size());
    bucket.remove(key);
  }

  String get(int index) {
    int left = index;
    for (List<String> bucket : buckets) {
      if (left < bucket.size()) {
        return bucket.get(bucket.size() - 1 - left);
      }
      left -= bucket.size();
    }
    throw new IndexOutOfBoundsException(index);
  }

  private List<String> bucket(String key) {
    int hash = 0;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash << 5) ^ key.charAt(i) ^ (hash >>> 16) ^ (hash >>> 7);
    }
    return buckets.get(hash & (BUCKETS - 1));
  }
}
