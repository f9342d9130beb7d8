package dev.cairn.wmlscript.markup;

import java.util.Map;
import java.util.TreeMap;

/** The tokens of WBXML (WAP-192), and those that WML 1.3 gives its attributes (WAP-191). */
final class Wbxml {
  static final int SWITCH_PAGE = 0x00;
  static final int END = 0x01;
  static final int ENTITY = 0x02;
  static final int INLINE_STRING = 0x03;
  static final int LITERAL = 0x04;
  static final int INSTRUCTION = 0x43;
  static final int TABLE_STRING = 0x83;
  static final int OPAQUE = 0xc3;

  /** Each of these starts three tokens, one for each conversion. */
  static final int INLINE_VARIABLE = 0x40;

  static final int TABLE_VARIABLE = 0x80;

  /** The bits of a tag. */
  static final int NAME = 0x3f;

  static final int HAS_CONTENT = 0x40;
  static final int HAS_ATTRIBUTES = 0x80;

  static final int WML_1_3 = 0x0a;

  /** An attribute's name, and after {@code =} the start of its value. A number sets the token. */
  static final Map<Integer, String> ATTRIBUTES =
      numbered(
          """
          05 accept-charset= align=bottom align=center align=left align=middle align=right align=top
          alt= content= 0f domain= emptyok=false emptyok=true format= height= hspace= ivalue= iname=
          18 label= localsrc= maxlength= method=get method=post mode=nowrap mode=wrap multiple=false
          multiple=true name= newcontext=false newcontext=true onpick= onenterbackward=
          onenterforward= ontimer= optional=false optional=true path= 2e scheme= sendreferer=false
          sendreferer=true size= src= ordered=true ordered=false tabindex= title= type= type=accept
          type=delete type=help type=password type=onpick type=onenterbackward type=onenterforward
          type=ontimer 45 type=options type=prev type=reset type=text type=vnd. href= href=http://
          href=https:// value= vspace= width= xml:lang= 52 align= columns= class= id= forua=false
          forua=true src=http:// src=https:// http-equiv= http-equiv=Content-Type
          content=application/vnd.wap.wmlc;charset= http-equiv=Expires accesskey= enctype=
          enctype=application/x-www-form-urlencoded enctype=multipart/form-data xml:space=preserve
          xml:space=default cache-control=no-cache""");

  /** Pieces of an attribute's value. */
  static final Map<Integer, String> VALUES =
      numbered(
          """
          85 .com/ .edu/ .net/ .org/ accept bottom clear delete help http:// http://www. https://
          https://www. 93 middle nowrap onpick onenterbackward onenterforward ontimer options password
          reset 9d text top unknown wrap www.""");

  private Wbxml() {}

  private static Map<Integer, String> numbered(String words) {
    Map<Integer, String> tokens = new TreeMap<>();
    int token = 0;
    for (String word : words.replace('\n', ' ').split(" ", -1)) {
      if (Character.isDigit(word.charAt(0))) {
        token = Integer.parseInt(word, 16);
      } else {
        tokens.put(token++, word);
      }
    }
    return tokens;
  }
}
