/** Instances, resources and the canonical ABI. */
@NullMarked
package dev.cairn.component.runtime;

import org.jspecify.annotations.NullMarked;
