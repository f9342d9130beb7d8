/** URLs as RFC 2396 defines them, and the access control that rests on them (WAP-193, 6.7.2). */
@NullMarked
package dev.cairn.wmlscript.url;

import org.jspecify.annotations.NullMarked;
