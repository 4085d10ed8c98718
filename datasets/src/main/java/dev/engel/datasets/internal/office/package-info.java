/** Downloads from the statistical offices. No other package opens a connection. */
@NullMarked
package dev.engel.datasets.internal.office;

import org.jspecify.annotations.NullMarked;
