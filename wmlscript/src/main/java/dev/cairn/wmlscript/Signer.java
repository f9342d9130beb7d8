package dev.cairn.wmlscript;

/** The keys behind {@code Crypto.signText} (WAP-161). */
@FunctionalInterface
public interface Signer {
  /** The result when no key fits. */
  String NO_CERTIFICATE = "error:noCert";

  /** The result when the user declines. */
  String USER_CANCELLED = "error:userCancel";

  /**
   * Asks the user to sign a text, and returns the signature in Base64 or one of the two errors.
   *
   * @param options what to include: the text (1), the key's hash (2), the certificate (4)
   * @param keyIdType what {@code keyId} holds: nothing (0), the SHA-1 of the user's key (1), or
   *     those of trusted authorities' keys (2)
   */
  String signText(String text, int options, int keyIdType, String keyId);
}
