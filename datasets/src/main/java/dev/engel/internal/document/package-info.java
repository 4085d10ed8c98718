/** Settings files and stored fits as trees of keys. */
@NullMarked
package dev.engel.internal.document;

import org.jspecify.annotations.NullMarked;
