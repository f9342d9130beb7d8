package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Undefined;
import org.jspecify.annotations.Nullable;

/** Tells the functions given to {@code setNotification} of a change, as Flex's binding needs. */
final class XmlNotices {
  private XmlNotices() {}

  static void send(XmlNode target, String change, @Nullable Object value) {
    send(target, change, value, Undefined.VALUE);
  }

  static void send(XmlNode target, String change, @Nullable Object value, Object detail) {
    XmlRealm realm = target.realm;
    for (XmlNode at = target; realm.hasObservers && at != null; at = at.parent) {
      realm.meter.charge(1);
      if (at.observer != null) {
        Access.callValue(at.observer, null, at, change, target, value, detail);
      }
    }
  }

  static void sendReplaced(XmlNode target, @Nullable Object content, @Nullable XmlNode old) {
    if (content instanceof XmlValue) {
      send(target, old == null ? "nodeAdded" : "nodeChanged", content, orUndefined(old));
    }
  }

  static Object orUndefined(@Nullable Object value) {
    return value == null ? Undefined.VALUE : value;
  }
}
