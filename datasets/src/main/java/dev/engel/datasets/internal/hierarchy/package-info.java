/** Which items of a table of spending are parts of which. */
@NullMarked
package dev.engel.datasets.internal.hierarchy;

import org.jspecify.annotations.NullMarked;
