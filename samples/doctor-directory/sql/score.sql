-- The mean of a doctor's stars and of two imagined reviews of 3, so that one patient cannot make or break a name.
create function doctor_score(doctor uuid) returns numeric language sql stable
  return (select round((coalesce(sum(stars), 0) + 6) / (count(*) + 2), 1)
          from reviews where doctor_id = doctor and deleted_at is null);
