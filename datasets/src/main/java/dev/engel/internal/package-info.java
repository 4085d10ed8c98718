/** Messages, faults and text files, which every module uses. Not for use outside Engel. */
@NullMarked
package dev.engel.internal;

import org.jspecify.annotations.NullMarked;
