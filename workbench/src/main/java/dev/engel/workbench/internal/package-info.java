/** What the workbench's page asks for, and the guards around it. Nothing is calculated here. */
@NullMarked
package dev.engel.workbench.internal;

import org.jspecify.annotations.NullMarked;
