/** What every component of a model writes: steps to estimate, measurements and solution equations. */
@NullMarked
package dev.engel.model.internal.step;

import org.jspecify.annotations.NullMarked;
