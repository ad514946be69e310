org.otsm.multiset.command.ScoresTool
