namespace ledger {
template <typename T> inline T share(T total, T parts) {
  return total / parts;
}
}
