package dev.cairn.component.value;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The name in the component of a method, a case or a resource. It is needed only where the Java
 * name is not that name in camel case, or would fit two.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface WitName {
  /** The name, such as {@code read-all}, {@code [method]file.close} or {@code my:app/api@1.0.0}. */
  String value();
}
