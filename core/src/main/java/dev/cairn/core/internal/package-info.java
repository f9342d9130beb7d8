/** Reading, writing and metering for Cairn's own modules. Not API. */
@NullMarked
package dev.cairn.core.internal;

import org.jspecify.annotations.NullMarked;
