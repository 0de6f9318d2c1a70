-- Each person as the caller sees them. A view keeps to the policies, so `follows` holds only the caller's own.
create view profiles as
select id, jsonb_build_object('username', username, 'bio', bio, 'image', image,
  'following', exists (select from follows where followed_id = people.id)) as profile
from people;
