org.otsm.multiset.command.CrossProductsTool
org.otsm.multiset.command.ScoresTool
