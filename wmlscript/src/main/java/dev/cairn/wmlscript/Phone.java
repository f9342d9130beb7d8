package dev.cairn.wmlscript;

/**
 * The telephone behind WTAI's public library (WAP-268), for scripts and for {@code wtai://wp/}
 * links. The guest chose the arguments, so ask the user before acting on them. Each method returns
 * {@link #DONE}, or one of WTAI's negative error codes.
 */
public interface Phone {
  int DONE = 0;

  /** The code for an error that has no other. */
  int UNSPECIFIED_ERROR = -1;

  /** {@code WTAPublic.makeCall}. */
  int makeCall(String number);

  /** {@code WTAPublic.sendDTMF}. */
  int sendTones(String tones);

  /** {@code WTAPublic.addPBEntry}. */
  int addPhoneBookEntry(String number, String name);
}
