/** Lists of periods, and the fingerprint of a data set. */
@NullMarked
package dev.engel.datasets.internal;

import org.jspecify.annotations.NullMarked;
