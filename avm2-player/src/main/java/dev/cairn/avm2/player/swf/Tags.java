package dev.cairn.avm2.player.swf;

/** The codes of the tags that the player reads. */
final class Tags {
  static final int END = 0;
  static final int SHOW_FRAME = 1;
  static final int SHAPE = 2;
  static final int PLACE = 4;
  static final int REMOVE = 5;
  static final int JPEG = 6;
  static final int BUTTON = 7;
  static final int JPEG_TABLES = 8;
  static final int BACKGROUND = 9;
  static final int FONT = 10;
  static final int TEXT = 11;
  static final int SOUND = 14;
  static final int LOSSLESS = 20;
  static final int JPEG_2 = 21;
  static final int SHAPE_2 = 22;
  static final int PLACE_2 = 26;
  static final int REMOVE_2 = 28;
  static final int SHAPE_3 = 32;
  static final int TEXT_2 = 33;
  static final int BUTTON_2 = 34;
  static final int JPEG_3 = 35;
  static final int LOSSLESS_2 = 36;
  static final int EDIT_TEXT = 37;
  static final int SPRITE = 39;
  static final int FRAME_LABEL = 43;
  static final int MORPH = 46;
  static final int FONT_2 = 48;
  static final int VIDEO = 60;
  static final int FILE_ATTRIBUTES = 69;
  static final int PLACE_3 = 70;
  static final int FONT_3 = 75;
  static final int SCALING_GRID = 78;
  static final int SHAPE_4 = 83;
  static final int MORPH_2 = 84;
  static final int SCENES = 86;
  static final int JPEG_4 = 90;
  static final int FONT_4 = 91;
  static final int PLACE_4 = 94;

  private Tags() {}
}
