/** Guest text made safe to show. The API needs it, so it uses nothing else of Cairn. */
@NullMarked
package dev.cairn.core.text;

import org.jspecify.annotations.NullMarked;
