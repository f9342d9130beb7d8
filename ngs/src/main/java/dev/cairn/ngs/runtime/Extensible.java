package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** A string, array or function. What is stored on it goes to an object that it calls prototype. */
public abstract sealed class Extensible permits JsString, JsArray, JsFunction {
  @Nullable JsObject prototype;

  final JsObject ensurePrototype(Realm realm) {
    JsObject existing = prototype;
    if (existing == null) {
      existing = JsObject.inheriting(realm, realm.objectClass().prototype());
      prototype = existing;
    }
    return existing;
  }
}
