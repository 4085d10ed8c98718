/** Models of household surveys, and the reading of their data. */
@NullMarked
package dev.engel.model.internal.household;

import org.jspecify.annotations.NullMarked;
