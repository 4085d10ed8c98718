/** The forms with one equation a good, side by side. */
@NullMarked
package dev.engel.estimation.internal.detailed;

import org.jspecify.annotations.NullMarked;
