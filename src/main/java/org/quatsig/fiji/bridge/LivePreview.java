package org.quatsig.fiji.bridge;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a command's dialog a Preview box, which shows the main result for the slice on view and
 * follows every change. The command must write no file.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface LivePreview {}
