/** Linear algebra, the Kalman filter and tail probabilities. Not for use outside Engel. */
@NullMarked
package dev.engel.numerics.internal;

import org.jspecify.annotations.NullMarked;
