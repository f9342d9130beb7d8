/** What Cairn's other modules need of the API's objects. */
@NullMarked
package dev.cairn.component.internal;

import org.jspecify.annotations.NullMarked;
