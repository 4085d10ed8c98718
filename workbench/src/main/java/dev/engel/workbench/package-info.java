/** The server behind {@code engel serve}. It is no part of the library's API. */
@NullMarked
package dev.engel.workbench;

import org.jspecify.annotations.NullMarked;
