/** Builds the series of goods from an office's items. */
@NullMarked
package dev.engel.datasets.internal.source;

import org.jspecify.annotations.NullMarked;
