/** The registry of demand forms. Each form has a package below this one. */
@NullMarked
package dev.engel.model.internal.forms;

import org.jspecify.annotations.NullMarked;
