/** The Java types for what WIT has and the JDK lacks, and the annotation for a name in WIT. */
@NullMarked
package dev.cairn.component.value;

import org.jspecify.annotations.NullMarked;
