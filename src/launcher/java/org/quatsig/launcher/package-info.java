/** The Java side of {@code ./quatsig}. It is not part of the plugin jar. */
package org.quatsig.launcher;
