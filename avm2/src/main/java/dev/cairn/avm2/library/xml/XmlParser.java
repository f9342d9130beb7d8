package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.xml.XmlNode.Kind;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Namespace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads markup as leniently as the player did, in one pass and without recursion. A document type
 * declaration is skipped, so no entity is ever defined, expanded or fetched.
 */
final class XmlParser {
  private static final String XML_URI = "http://www.w3.org/XML/1998/namespace";
  private static final int FEW_ATTRIBUTES = 8;

  private final XmlRealm realm;
  private final String text;
  private final Namespace defaultNamespace;
  private final XmlNode holder;

  /** The namespaces bound to each prefix by the open elements, innermost last. */
  private final Map<String, List<Namespace>> bindings = new HashMap<>();

  /** The attributes of the tag being read: name, value, name, value. */
  private final List<String> attributes = new ArrayList<>();

  private XmlNode open;
  private int depth;
  private int at;

  private XmlParser(XmlRealm realm, String text) {
    int end = realm.avm.swfVersion < 11 ? text.indexOf('\0') : -1;
    this.realm = realm;
    this.text = end < 0 ? text : text.substring(0, end);
    this.defaultNamespace = XmlNamespaces.of("", realm.defaultNamespace().uri);
    this.holder = realm.element("parent", defaultNamespace);
    this.open = holder;
    bind("", defaultNamespace);
  }

  /** The nodes at the top level of the text, which have no parent. */
  static List<XmlNode> parse(XmlRealm realm, String text) {
    realm.meter.charge(text.length());
    realm.reserveText(0, text.length());
    List<XmlNode> nodes = new XmlParser(realm, text).readAll();
    for (XmlNode node : nodes) {
      node.parent = null;
    }
    return nodes;
  }

  private List<XmlNode> readAll() {
    while (realm.ignoreWhitespace ? skipSpace() : at < text.length()) {
      if (text.charAt(at) != '<') {
        readText();
      } else if (text.startsWith("<?", at)) {
        readInstruction();
      } else if (!text.startsWith("<!", at) || !readDeclaration()) {
        readTag();
      }
    }
    if (open != holder) {
      throw Errors.typeError(1085, open.localName(), open.localName());
    }
    return holder.children();
  }

  private void readText() {
    int start = at;
    int end = text.indexOf('<', at);
    at = end < 0 ? text.length() : end;
    String value = XmlEntities.decode(text.substring(start, at));
    open.append(realm.leaf(Kind.TEXT, realm.ignoreWhitespace ? XmlText.trim(value) : value));
  }

  private void readInstruction() {
    if (looksAt("<?xml ")) {
      readBetween("<?xml ", "?>", 1092);
      return;
    }
    String body = readBetween("<?", "?>", 1097);
    if (realm.ignoreInstructions) {
      return;
    }
    int space = body.indexOf(' ');
    int nameEnd = space < 0 ? body.length() : space;
    int valueStart = nameEnd;
    while (valueStart < body.length() && XmlText.isSpace(body.charAt(valueStart))) {
      valueStart++;
    }
    XmlNode instruction = realm.leaf(Kind.INSTRUCTION, body.substring(valueStart));
    instruction.rename(body.substring(0, nameEnd), null);
    open.append(instruction);
  }

  private boolean readDeclaration() {
    if (looksAt("<!--")) {
      String comment = readBetween("<!--", "-->", 1094);
      if (!realm.ignoreComments) {
        open.append(realm.leaf(Kind.COMMENT, comment));
      }
    } else if (looksAt("<![CDATA[")) {
      open.append(realm.leaf(Kind.CDATA, readBetween("<![CDATA[", "]]>", 1091)));
    } else if (looksAt("<!DOCTYP")) {
      skipDocumentType();
    } else {
      return false;
    }
    return true;
  }

  private void skipDocumentType() {
    int unclosed = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '<') {
        unclosed++;
      } else if (c == '>' && --unclosed == 0) {
        return;
      }
    }
    throw Errors.typeError(1093);
  }

  private void readTag() {
    int start = ++at;
    while (!endsTag() && !XmlText.isSpace(peek())) {
      at++;
    }
    if (at == start) {
      throw malformed();
    }
    String name = XmlEntities.decode(text.substring(start, at));
    attributes.clear();
    for (skipSpace(); !endsTag(); skipSpace()) {
      readAttribute();
    }
    boolean empty = peek() == '/';
    at += empty ? 2 : 1;
    if (name.startsWith("/")) {
      checkEndTag(name.substring(1));
      close();
    } else {
      openElement(name);
      if (empty) {
        close();
      }
    }
  }

  private void readAttribute() {
    int start = at;
    while (peek() != '=' && peek() != '>' && !XmlText.isSpace(peek())) {
      at++;
    }
    String name = text.substring(start, at);
    skipSpace();
    if (name.isEmpty() || peek() != '=') {
      throw malformed();
    }
    at++;
    skipSpace();
    char quote = peek();
    if (quote != '"' && quote != '\'') {
      throw malformed();
    }
    int end = text.indexOf(quote, ++at);
    String value = end < 0 ? null : text.substring(at, end);
    if (value == null || value.indexOf('<') >= 0) {
      throw Errors.typeError(1095);
    }
    at = end + 1;
    attributes.add(XmlEntities.decode(name));
    attributes.add(XmlEntities.decode(value));
  }

  private void openElement(String name) {
    XmlRealm.checkDepth(++depth);
    XmlNode element = realm.element(null, null);
    open.append(element);
    open = element;
    for (int i = 0; i < attributes.size(); i += 2) {
      if (isDeclaration(attributes.get(i))) {
        declare(attributes.get(i), attributes.get(i + 1));
      }
    }
    for (Namespace declared : element.declarations()) {
      bind(XmlNamespaces.prefixOrEmpty(declared), declared);
    }
    Set<XmlNode.ExpandedName> seen =
        attributes.size() > 2 * FEW_ATTRIBUTES ? new TreeSet<>() : null;
    for (int i = 0; i < attributes.size(); i += 2) {
      if (!isDeclaration(attributes.get(i))) {
        XmlNode attribute = realm.leaf(Kind.ATTRIBUTE, attributes.get(i + 1));
        resolveName(attribute, attributes.get(i));
        attribute.countComparison();
        if (repeats(attribute, seen)) {
          throw Errors.typeError(1104, attribute.localName(), name, name.length());
        }
        element.addAttribute(attribute);
      }
    }
    resolveName(element, name);
  }

  private boolean repeats(XmlNode attribute, @Nullable Set<XmlNode.ExpandedName> seen) {
    if (seen != null) {
      return !seen.add(attribute.expandedName());
    }
    for (XmlNode earlier : open.attributes()) {
      if (earlier.hasNameOf(attribute)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isDeclaration(String name) {
    return name.regionMatches(true, 0, "xmlns", 0, 5)
        && (name.length() == 5 || name.charAt(5) == ':');
  }

  private void declare(String attribute, String uri) {
    if (attribute.length() == "xmlns:".length()) {
      throw Errors.typeError(1084, attribute);
    }
    String prefix = attribute.substring(Math.min(attribute.length(), "xmlns:".length()));
    if (prefix.isEmpty() || (!uri.isEmpty() && XmlText.isName(prefix))) {
      XmlNamespaces.declare(open, XmlNamespaces.of(prefix, uri));
    }
  }

  private void bind(String prefix, Namespace namespace) {
    List<Namespace> bound = bindings.get(prefix);
    if (bound == null) {
      bound = new ArrayList<>();
      bindings.put(prefix, bound);
    }
    bound.add(namespace);
  }

  private void resolveName(XmlNode node, String name) {
    int colon = name.indexOf(':');
    if (colon == 0) {
      throw Errors.typeError(1084, name);
    }
    String local = name.substring(colon + 1);
    if (colon < 0 && node.kind == Kind.ATTRIBUTE) {
      node.rename(local, null);
      return;
    }
    String prefix = name.substring(0, Math.max(colon, 0));
    List<Namespace> bound = bindings.getOrDefault(prefix, List.of());
    if (!bound.isEmpty()) {
      node.rename(local, bound.get(bound.size() - 1));
    } else if (prefix.equals("xml")) {
      node.rename(local, XmlNamespaces.of("", XML_URI));
    } else {
      throw Errors.typeError(1083, prefix, local);
    }
  }

  private void checkEndTag(String name) {
    if (open == holder) {
      throw Errors.typeError(1088);
    }
    String prefix = XmlNamespaces.prefixOrEmpty(open.namespace);
    String local = open.localName();
    if (name.equals(prefix.isEmpty() ? local : prefix + ':' + local)) {
      return;
    }
    boolean inDefault = open.namespace.uri.equals(defaultNamespace.uri);
    // Before version 11, any end tag closed an element outside the default namespace.
    boolean tolerated =
        realm.avm.swfVersion < 11
            ? name.equals(local) || !inDefault
            : name.equals(local) && inDefault;
    if (!tolerated) {
      throw Errors.typeError(1085, local, local);
    }
  }

  private void close() {
    for (Namespace declared : open.declarations()) {
      List<Namespace> bound = bindings.get(XmlNamespaces.prefixOrEmpty(declared));
      if (bound != null) {
        bound.remove(bound.size() - 1);
      }
    }
    open = open.parent == null ? holder : open.parent;
    depth--;
  }

  private String readBetween(String opener, String closer, int errorIfUnclosed) {
    int start = at + opener.length();
    int end = text.indexOf(closer, start);
    if (end < 0) {
      throw Errors.typeError(errorIfUnclosed);
    }
    at = end + closer.length();
    return text.substring(start, end);
  }

  private boolean looksAt(String expected) {
    return text.regionMatches(true, at, expected, 0, expected.length());
  }

  private boolean endsTag() {
    char c = peek();
    return c == '>' || (c == '/' && text.startsWith("/>", at));
  }

  /** The next character of a tag, which the text may not end in. */
  private char peek() {
    if (at >= text.length()) {
      throw malformed();
    }
    return text.charAt(at);
  }

  /** Answers whether any text is left. */
  private boolean skipSpace() {
    while (at < text.length() && XmlText.isSpace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  private RuntimeException malformed() {
    return Errors.typeError(1090);
  }
}
