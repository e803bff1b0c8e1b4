// Makes the synthetic time-lapse pair and its true shift.
run("Synthetic Sample...", "name=time-lapse");
